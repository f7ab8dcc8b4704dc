-- A missing server is explained, and options reach the one that is started.
local t = require("harness")

local messages = {}
vim.notify = function(message)
  table.insert(messages, message)
end
require("eisf").setup({ cmd = { "no-such-eisf-lsp" } })
t.open("a.ei", { "f = x" })
t.contains(table.concat(messages), "cannot find no-such-eisf-lsp. Put eisf-lsp on your PATH")

require("eisf").setup({ settings = { eisf = { budget = 1e-9 } } })
t.open("b.ei", { "f = exp(x*int(exp(-x^2))) - 3" })
t.await("warning about the budget", function()
  return (vim.diagnostic.get(0)[1] or {}).code == "over-budget"
end)

-- What Neovim 0.11 would load for vim.lsp.config.
local config = dofile(vim.api.nvim_get_runtime_file("lsp/eisf.lua", false)[1])
t.equal({ config.cmd, config.filetypes }, { { "eisf-lsp", "serve" }, { "ei" } })
