--- Starts eisf-lsp for .ei buffers.
local call = require("eisf.client").call
local guard = require("eisf.guard")
local marks = require("eisf.marks")

local M = {}

---@class eisf.Options
---@field cmd? string[] the server's command line
---@field settings? { eisf: table<string, any> } the server's settings
---@field on_attach? fun(client: table, buffer: integer)

---@type eisf.Options
local options = {}

--- The client that serves every buffer, before Neovim 0.11.
---@type table?
local shared

---@param buffer integer
---@param found fun(folder: string)
local function find_root(buffer, found)
  found(vim.fs.root(buffer, vim.lsp.config.eisf.root_markers) or vim.fn.getcwd())
end

---@param client table
local function send_settings(client)
  call(client, "notify", "workspace/didChangeConfiguration", { settings = client.config.settings })
end

--- The client's configuration, in the form that vim.lsp.config takes.
---@return table
function M.config()
  local config = vim.tbl_deep_extend("force", {
    name = "eisf",
    cmd = { "eisf-lsp", "serve" },
    filetypes = { "ei" },
    root_markers = { ".git" },
    root_dir = vim.lsp.config and find_root or vim.fn.getcwd(),
    capabilities = vim.tbl_deep_extend("force", vim.lsp.protocol.make_client_capabilities(), marks.capabilities),
    init_options = { editByCommand = true }, -- so that the guard sees the edits of actions
    settings = { eisf = vim.empty_dict() },
    on_init = vim.fn.has("nvim-0.8") == 0 and send_settings or nil, -- later ones do it themselves
  }, options)
  config.cmd = options.cmd or config.cmd -- lists are not to be merged
  config.on_attach = function(client, buffer)
    if not vim.lsp.config then -- or else LspAttach does it, since this function may be replaced
      marks.attach(client, buffer)
    end
    if options.on_attach then
      options.on_attach(client, buffer)
    end
  end
  return config
end

--- The configuration in force, with what the user has given to vim.lsp.config.
---@return table
local function current_config()
  return vim.lsp.config and vim.lsp.config.eisf or M.config()
end

---@return table[]
local function running_clients()
  if vim.lsp.config then
    return vim.lsp.get_clients({ name = "eisf", _uninitialized = true })
  end
  return { shared and not shared.is_stopped() and shared or nil }
end

--- Says what to do if the server is missing, of which Neovim 0.12 says nothing.
--- Before 0.11 it also gives the buffer its server.
---@param buffer integer
local function attach(buffer)
  local config = current_config()
  if type(config.cmd) == "table" and vim.fn.executable(config.cmd[1]) == 0 then
    local advice = "Put eisf-lsp on your PATH, or pass cmd to require('eisf').setup."
    vim.notify(("eisf: cannot find %s. %s"):format(config.cmd[1], advice), vim.log.levels.WARN)
    return
  end
  if vim.lsp.config then
    return
  end
  shared = running_clients()[1] or vim.lsp.get_client_by_id(vim.lsp.start_client(config) or 0)
  if shared then
    guard.install(shared)
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.lsp.buf_attach_client(buffer, shared.id)
  end
end

--- Brings a running client up to date with the options, or stops it if they name another server.
---@param client table
---@param old eisf.Options
local function update(client, old)
  local config = current_config()
  if not vim.deep_equal(client.config.cmd, config.cmd) then
    shared = nil
    call(client, "stop")
    return
  end
  client.settings, client.config.settings = config.settings, config.settings
  if client.initialized then -- or else they are sent when it is
    send_settings(client)
    if options.on_attach ~= old.on_attach then
      for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
        if vim.lsp.buf_is_attached(buffer, client.id) then
          config.on_attach(client, buffer)
        end
      end
    end
  end
end

--- Replaces the options, for open buffers too. The plugin also works without this call.
---@param new eisf.Options?
function M.setup(new)
  local old = options
  options = new or {}
  if vim.lsp.config then
    vim.lsp.config("eisf", {}) -- has it read lsp/eisf.lua again
  end
  for _, client in ipairs(running_clients()) do
    update(client, old)
  end
  if vim.g.loaded_eisf and (not vim.lsp.is_enabled or vim.lsp.is_enabled("eisf")) then
    M.enable()
  end
end

--- Gives the server to each .ei buffer, now and from now on.
function M.enable()
  local group = vim.api.nvim_create_augroup("eisf", {})
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = "ei",
    callback = function(event)
      attach(event.buf)
    end,
  })
  if vim.lsp.config then
    vim.api.nvim_create_autocmd("LspAttach", {
      group = group,
      callback = function(event)
        local client = vim.lsp.get_client_by_id(event.data.client_id)
        if client and client.name == "eisf" then
          guard.install(client)
          marks.attach(client, event.buf)
        end
      end,
    })
    vim.lsp.enable("eisf")
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "ei" then
      attach(buffer)
    end
  end
end

return M
