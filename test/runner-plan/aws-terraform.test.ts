import { testAwsExample } from './aws-example.js';

// Each tool has a file of its own, so that the two run side by side.
testAwsExample('terraform', 'terraform');
