-- Neovim 0.11 finds this file for vim.lsp.config("eisf").
return require("eisf").config()
