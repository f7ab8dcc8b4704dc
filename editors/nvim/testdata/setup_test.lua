-- A missing server is explained, and options reach the server whenever they are given.
local t = require("harness")
local setup = require("eisf").setup

---@param code string? of the first diagnostic
local function await_code(code)
  t.await("diagnostic " .. tostring(code), function()
    return (vim.diagnostic.get(0)[1] or {}).code == code
  end)
end

local messages = t.messages()
setup({ cmd = { "no-such-eisf-lsp" } })
t.open("a.ei", { "f = exp(x*int(exp(-x^2))) - 3" })
t.contains(table.concat(messages), "cannot find no-such-eisf-lsp. Put eisf-lsp on your PATH")

local tiny = { eisf = { budget = 1e-9 } }
setup({ settings = tiny })
await_code("over-budget")
local first = t.client().id

local attached = {}
setup({
  on_attach = function(_, buffer)
    table.insert(attached, buffer)
  end,
})
await_code(nil)
t.equal(attached, { vim.api.nvim_get_current_buf() })
setup({ settings = tiny })
await_code("over-budget")
t.equal(t.client().id, first)

setup({ cmd = { "eisf-lsp" } })
t.await("other server", function()
  return vim.deep_equal(t.client().config.cmd, { "eisf-lsp" })
end)
await_code(nil)

-- What Neovim loads for vim.lsp.config, from 0.11 on.
local config = dofile(vim.api.nvim_get_runtime_file("lsp/eisf.lua", false)[1])
t.equal({ config.cmd, config.filetypes }, { { "eisf-lsp" }, { "ei" } })
