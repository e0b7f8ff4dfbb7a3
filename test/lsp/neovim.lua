-- Uses the server as a person would, and writes what Neovim got to the file that $RESULT names.
local result = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "Timed out waiting for " .. what)
end

local function codes(name)
  local found = {}
  for _, finding in ipairs(vim.diagnostic.get(vim.fn.bufnr(name))) do
    table.insert(found, finding.code)
  end
  return found
end

local function ask(method, params)
  local answers = assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params or vim.lsp.util.make_position_params(), 60000))
  return select(2, next(answers)).result
end

local function use()
  vim.cmd("edit .nullstone/config.yml")
  wait_for("a finding", function() return #vim.diagnostic.get(0) > 0 end)
  local finding = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, finding.lnum, finding.lnum + 1, true)[1]
  result.underlined = line:sub(finding.col + 1, finding.end_col)

  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col + 1 })
  result.completion = ask("completion").items[1].label
  local params = vim.lsp.util.make_range_params()
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("codeAction", params)[1].edit, "utf-16")
  wait_for("the finding to go", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col + 1 })
  result.hover = ask("hover").contents.value
  local declaration = ask("definition")[1]
  vim.lsp.util.apply_text_edits(ask("formatting", vim.lsp.util.make_formatting_params()), vim.fn.bufnr(), "utf-16")
  vim.cmd("write")

  vim.lsp.util.jump_to_location(declaration, "utf-16")
  result.declaration = vim.api.nvim_get_current_line()
  vim.api.nvim_set_current_line('variable "copies" {')
  wait_for("the override's finding", function() return vim.fn.bufnr("production.yml") > 0 and #codes("production.yml") > 0 end)
  result.override = codes("production.yml")
end

local ok, problem = pcall(use)
result.problem = not ok and problem or nil
vim.fn.writefile({ vim.fn.json_encode(result) }, vim.env.RESULT)
vim.cmd("qall!")
