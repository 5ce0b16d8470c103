local function roman(n)
  local text = ""
  while n >= 100 do text, n = text .. "C", n - 100 end
  while n >= 50 do text, n = text .. "L", n - 50 end
  while n >= 10 do text, n = text .. "X", n - 10 end
  while n >= 5 do text, n = text .. "V", n - 5 end
  while n >= 1 do text, n = text .. "I", n - 1 end
  return text
end

local size = 1000
local count = 0
for i = 0, size - 1 do
  local n = i % 500
  if roman(n) .. " is " .. n == "CCLXXVIII is 278" then count = count + 1 end
end
print(count)
