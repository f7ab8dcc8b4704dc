--- Starts eisf-lsp for .ei buffers.
local M = {}

---@class eisf.Options
---@field cmd? string[] the server's command line
---@field settings? { eisf: table<string, any> } the server's settings
---@field on_attach? fun(client: table, buffer: integer)

---@type eisf.Options
local options = {}

--- The client that serves every buffer, before Neovim 0.11.
---@type integer?
local client_id

--- Changes the defaults. The plugin also works without this call.
---@param new eisf.Options?
function M.setup(new)
  options = new or {}
  if vim.lsp.config then
    vim.lsp.config("eisf", options)
  end
end

--- The client's configuration, in the form that vim.lsp.config takes.
---@return table
function M.config()
  return vim.tbl_deep_extend("force", {
    name = "eisf",
    cmd = { "eisf-lsp", "serve" },
    filetypes = { "ei" },
    root_markers = { ".git" },
  }, options)
end

---@return integer? id nil if the server cannot be started
local function start()
  local config = M.config()
  if vim.fn.executable(config.cmd[1]) == 0 then
    local advice = "Put eisf-lsp on your PATH, or pass cmd to require('eisf').setup."
    vim.notify(("eisf: cannot find %s. %s"):format(config.cmd[1], advice), vim.log.levels.WARN)
    return nil
  end
  config.root_dir = config.root_dir or vim.fn.getcwd()
  config.init_options = config.settings -- Neovim 0.7 does not send settings by itself
  return vim.lsp.start_client(config)
end

---@param buffer integer
local function attach(buffer)
  if not client_id or vim.lsp.client_is_stopped(client_id) then
    client_id = start()
  end
  if client_id then
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.lsp.buf_attach_client(buffer, client_id)
  end
end

--- Gives the server to each .ei buffer from now on.
function M.enable()
  if vim.lsp.enable then
    vim.lsp.enable("eisf")
    return
  end
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("eisf", {}),
    pattern = "ei",
    callback = function(event)
      attach(event.buf)
    end,
  })
end

return M
