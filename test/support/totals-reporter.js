// Jest leaves a file that fails to load out of its count of tests, so a broken run can show no failed test.
// This reporter ends the output with one line that counts such a file as a failure.
export default class TotalsReporter {
  constructor({ json, useStderr }) {
    this.stream = json || useStderr ? process.stderr : process.stdout;
    // Jest prints its own summary after every other reporter's, so only the exit comes later.
    process.once('exit', () => this.line && this.stream.write(this.line));
  }

  onRunComplete(_contexts, results) {
    const brokenFiles = results.testResults.filter((file) => file.testExecError && file.numFailingTests === 0);
    const failed = results.numFailedTests + brokenFiles.length;
    const skipped = results.numPendingTests + results.numTodoTests;
    this.line = `${results.numPassedTests} passed, ${failed} failed, ${skipped} skipped\n`;
  }
}
