-- File type, comment string, colours, formatting, and one server for all buffers.
local t = require("harness")

t.open("a.ei", {
  "é(t)=2.5*exp(t)+pi # note",
  "assert é(x) > 0 on (0, inf)",
  "g2 = x",
  "sequence g2 { g1 = x; g2 = 1 }",
  "p(t, a) = a*t",
})
t.equal({ vim.bo.filetype, vim.bo.commentstring }, { "ei", "# %s" })

for _, case in ipairs({
  { 1, "é", "eiDeclaration" },
  { 1, "2.5", "eiNumber" },
  { 1, "exp", "eiFunction" },
  { 1, "pi", "eiConstant" },
  { 1, "note", "eiComment" },
  { 2, "assert", "eiKeyword" },
  { 2, "on", "eiKeyword" },
  { 3, "2", "eiDeclaration" },
  { 4, "g2", "eiBlockName" },
  { 4, "g1", "eiDeclaration" },
  { 5, "p", "eiDeclaration" },
}) do
  local line, word = case[1], case[2]
  local column = vim.fn.getline(line):find(word, 1, true)
  t.equal({ line, word, vim.fn.synIDattr(vim.fn.synID(line, column, true), "name") }, case)
end

local client = t.client()
local format = vim.lsp.buf.format or vim.lsp.buf.formatting
format()
t.await("formatting", function()
  return vim.fn.getline(1) == "é(t) = 2.5*exp(t) + pi # note"
end)
vim.cmd("write")

-- Neovim sends UTF-16 columns and keeps byte columns.
t.open("b.ei", { "𝑎 = x", "é = 𝑎 + nowhere" })
t.equal(t.client().id, client.id)
t.await("diagnostic", function()
  return vim.diagnostic.get(0)[1]
end)
local unknown = vim.diagnostic.get(0)[1]
t.equal(vim.fn.getline(unknown.lnum + 1):sub(unknown.col + 1, unknown.end_col), "nowhere")

-- Outside git, the current folder is the workspace.
vim.fn.writefile({ "unopened = x" }, "c.ei")
local found = vim.lsp.buf_request_sync(0, "workspace/symbol", { query = "unopened" }, 60000)
t.equal(#found[client.id].result, 1)

-- A quick fix is offered from the start of its line, where Neovim names the line's diagnostics.
t.open("d.ei", { "f = 1 + EXP(x)" })
t.await("diagnostic", function()
  return vim.diagnostic.get(0)[1]
end)
vim.api.nvim_win_set_cursor(0, { 1, vim.fn.has("nvim-0.12") == 1 and 8 or 0 })
t.act("`exp`")
t.await("fix", function()
  return t.text() == "f = 1 + exp(x)"
end)

-- Neovim logs all of a server's standard error as errors.
local log = (vim.lsp.log and vim.lsp.log.get_filename or vim.lsp.get_log_path)()
for _, line in ipairs(vim.fn.filereadable(log) == 1 and vim.fn.readfile(log) or {}) do
  assert(not line:find("stderr"), line)
end
