-- Teeter for Neovim 0.7 or later. Copy this file into ~/.config/nvim/plugin/.
--
-- :TeeterEval   runs the statement at the cursor in a running `teeter --listen`, and shows the result beside it
-- :TeeterLast   shows the whole of the last result
-- :TeeterClear  takes the results away, as an edit does
--
-- vim.g.teeter_command is how to start Teeter, as a list of words: { 'npx', 'teeter' }

local api = vim.api
local namespace = api.nvim_create_namespace('teeter')
local LONGEST = 120
local last = ''

local function clear(buffer)
  api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
end

-- Neovim counts a column in bytes, and Teeter in UTF-16 units.
local function column_after(text)
  local _, characters = text:gsub('[^\128-\191]', '')
  local _, surrogates = text:gsub('[\240-\247]', '')
  return characters + surrogates + 1
end

local function summary_of(answer)
  local text = answer.error and '✗ ' .. answer.error:match('[^\n]*')
    or '⇒ ' .. (answer.value or '✓') .. ' ' .. answer.output
  text = vim.trim((text:gsub('[%z\1- \127]+', ' ')))
  return vim.fn.strchars(text) > LONGEST and vim.fn.strcharpart(text, 0, LONGEST - 1) .. '…' or text
end

local function show(buffer, line, answer)
  local row = math.min(line, api.nvim_buf_line_count(buffer)) - 1
  api.nvim_buf_clear_namespace(buffer, namespace, row, row + 1)
  api.nvim_buf_set_extmark(buffer, namespace, row, 0, {
    virt_text = { { summary_of(answer), answer.error and 'DiagnosticError' or 'DiagnosticInfo' } },
  })
end

local function answer_in(stdout, stderr)
  local ok, answer = pcall(vim.json.decode, stdout, { luanil = { object = true } })
  if ok and type(answer) == 'table' and answer.output then
    return answer
  end
  return { output = '', error = vim.trim(stderr) ~= '' and vim.trim(stderr) or 'teeter eval gave no answer.' }
end

local function evaluate()
  local buffer = api.nvim_get_current_buf()
  local line, byte = unpack(api.nvim_win_get_cursor(0))
  local tick = api.nvim_buf_get_changedtick(buffer)
  local file = api.nvim_buf_get_name(buffer)
  local command = vim.deepcopy(vim.g.teeter_command or { 'teeter' })

  local function finish(answer)
    last = answer.output .. (answer.error or answer.value or '')
    -- After an edit, the answer's lines are no longer the buffer's.
    if api.nvim_buf_is_loaded(buffer) and api.nvim_buf_get_changedtick(buffer) == tick then
      show(buffer, answer.range and answer.range['end'].line or line, answer)
    else
      api.nvim_echo({ { summary_of(answer) } }, true, {})
    end
  end

  if file == '' then
    return finish({ output = '', error = 'This buffer has no file.' })
  end
  if type(command) ~= 'table' or vim.fn.executable(command[1] or '') == 0 then
    return finish({ output = '', error = 'Teeter was not found. Set vim.g.teeter_command to a list of words.' })
  end
  -- On Windows this adds the extension.
  command[1] = vim.fn.exepath(command[1])
  local place = ('%s:%d:%d'):format(file, line, column_after(api.nvim_get_current_line():sub(1, byte)))
  local printed = { stdout = '', stderr = '' }
  local function collect(_, lines, stream)
    printed[stream] = printed[stream] .. table.concat(lines, '\n')
  end
  local job = vim.fn.jobstart(vim.list_extend(command, { 'eval', '--at', place, '--json', '-' }), {
    on_stdout = collect,
    on_stderr = collect,
    on_exit = function()
      finish(answer_in(printed.stdout, printed.stderr))
    end,
  })
  vim.fn.chansend(job, api.nvim_buf_get_lines(buffer, 0, -1, false))
  vim.fn.chanclose(job, 'stdin')
end

api.nvim_create_user_command('TeeterEval', evaluate, { desc = 'Run the statement at the cursor in Teeter' })
api.nvim_create_user_command('TeeterLast', function()
  api.nvim_echo({ { last } }, false, {})
end, { desc = "Show the whole of Teeter's last result" })
api.nvim_create_user_command('TeeterClear', function()
  clear(0)
end, { desc = "Take Teeter's results away" })
api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI' }, {
  group = api.nvim_create_augroup('teeter', {}),
  callback = function(event)
    clear(event.buf)
  end,
})
