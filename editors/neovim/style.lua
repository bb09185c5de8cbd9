-- For Neovim 0.11 or later. Put it in ~/.config/nvim/plugin/.

---@param client vim.lsp.Client
---@param buffer integer
local function fix_changed_lines(client, buffer)
  local top = { line = 0, character = 0 }
  local reply = client:request_sync("textDocument/codeAction", {
    textDocument = vim.lsp.util.make_text_document_params(buffer),
    range = { start = top, ["end"] = top },
    context = { only = { "source.fixAll.style" }, diagnostics = {} },
  }, 3000, buffer)
  for _, action in ipairs(reply and reply.result or {}) do
    vim.lsp.util.apply_workspace_edit(action.edit, client.offset_encoding)
  end
end

vim.lsp.config("style", {
  cmd = { "style", "lsp" },
  filetypes = {
    "c", "cpp", "cs", "go", "java", "javascript", "javascriptreact", "kotlin", "python", "rust", "sql",
    "typescript", "typescriptreact",
  },
  -- Leave this out to fix nothing on save.
  on_attach = function(client, buffer)
    vim.api.nvim_create_autocmd("BufWritePre", {
      group = vim.api.nvim_create_augroup("style." .. buffer, {}),
      buffer = buffer,
      callback = function() fix_changed_lines(client, buffer) end,
    })
  end,
})
vim.lsp.enable("style")
