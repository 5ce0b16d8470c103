local sub = string.sub

local function describe(text)
  local parts = {}
  local digit, count = sub(text, 1, 1), 0
  for i = 1, #text do
    local character = sub(text, i, i)
    if character ~= digit then
      parts[#parts + 1] = sub("0123", count + 1, count + 1) .. digit
      digit, count = character, 0
    end
    count = count + 1
  end
  parts[#parts + 1] = sub("0123", count + 1, count + 1) .. digit
  return table.concat(parts)
end

local function term(n)
  if n == 1 then return "1" end
  return describe(term(n - 1))
end

local size = 10
local total = 0
for _ = 1, size do total = total + #term(20) end
print(term(20))
print(total)
