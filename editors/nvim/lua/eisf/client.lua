local M = {}

--- Calls a function of a client, which is a method from Neovim 0.11 on.
---@param client table
---@param name string
function M.call(client, name, ...)
  if vim.lsp.config then
    client[name](client, ...)
  else
    client[name](...)
  end
end

return M
