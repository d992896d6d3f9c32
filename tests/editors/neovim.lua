-- Drives ccs-lsp through Neovim's own client, set up by the lines in docs/editors.md.
local root = vim.fn.fnamemodify(debug.getinfo(1).source:sub(2), ":p:h:h:h")

local function same(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect({ found = found, wanted = wanted }))
end

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "there came no " .. what)
end

local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true)
end

local function has_diagnostic(line, words)
  return function()
    local found = vim.diagnostic.get(0, { lnum = line - 1 })[1]
    return found and found.message:find(words, 1, true)
  end
end

--- Puts the cursor on the first `word` of a line.
local function go_to(line, word)
  vim.api.nvim_win_set_cursor(0, { line, lines()[line]:find(word, 1, true) - 1 })
end

local function ask(method, extra)
  local parameters = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), extra or {})
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000))
  assert(not reply.error, vim.inspect(reply.error))
  return reply.result
end

local function each(list, key)
  return vim.tbl_map(function(item) return item[key] end, list)
end

local function run()
  local manual = table.concat(vim.fn.readfile(root .. "/docs/editors.md"), "\n")
  assert(loadstring(manual:match("```lua\n(.-)```")))()

  local folder = vim.fn.tempname() .. " é"
  vim.fn.mkdir(folder)
  vim.fn.writefile({ "// One place.", "Cell = put.'get.Cell;" }, folder .. "/cell.ccs")
  vim.fn.writefile({
    'import "cell.ccs";',
    "Two = (Cel[link/get] | Cell[link/put]) \\ {link};",
    "assert Two ≈ Cell;",
    "assert Two |= deadlock-free;",
  }, folder .. "/two.ccs")
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/two.ccs"))
  local main = vim.api.nvim_get_current_buf()

  wait_for("error", has_diagnostic(2, "'Cel' is not defined"))
  vim.cmd("2s/Cel\\[/Cell[/")
  wait_for("all-clear", function() return #vim.diagnostic.get(0) == 0 end)

  go_to(3, "Cell")
  assert(ask("hover").contents.value:find("One place", 1, true))
  same(#ask("references", { context = { includeDeclaration = true } }), 5)
  assert(vim.tbl_contains(each(ask("completion"), "label"), "Two"))
  same(each(ask("documentSymbol"), "name")[1], "Two")

  vim.lsp.handlers["window/showMessage"] = function() end
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  wait_for("verdict", has_diagnostic(3, "fails"))
  same(#vim.diagnostic.get(0), 1)

  vim.lsp.buf.definition()
  wait_for("jump", function() return vim.fn.expand("%:t") == "cell.ccs" end)
  same(vim.api.nvim_win_get_cursor(0), { 2, 0 })

  vim.lsp.buf.rename("Place")
  wait_for("renaming", function() return lines()[2] == "Place = put.'get.Place;" end)
  same(lines(main)[3], "assert Two ≈ Place;")

  -- A model is typed letter by letter, and each is followed by a request.
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/new.ccs"))
  local text = table.concat(vim.fn.readfile(root .. "/examples/programs/lost-update.ccs"), "\n")
  for length = 1, #text do
    vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(text:sub(1, length), "\n"))
    vim.api.nvim_win_set_cursor(0, { #lines(), 1000 })
    ask("completion")
  end
  vim.api.nvim_buf_set_lines(0, 0, 0, true, { "P = a.Q;" })
  wait_for("error after the typing", has_diagnostic(1, "'Q' is not defined"))
end

local is_well, problem = xpcall(run, debug.traceback)
io.stdout:write(is_well and "Neovim: all passed" or problem, "\n")
vim.cmd(is_well and "qall!" or "cquit")
