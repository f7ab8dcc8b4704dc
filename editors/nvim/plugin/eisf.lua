if vim.g.loaded_eisf then
  return
end
vim.g.loaded_eisf = true

require("eisf").enable()
