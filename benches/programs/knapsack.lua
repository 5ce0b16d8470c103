local function pack(best, weight, value)
  for room = #best, weight + 1, -1 do
    local packed = best[room - weight] + value
    if packed > best[room] then best[room] = packed end
  end
end

local size = 10
local best = {}
for room = 1, 10001 do best[room] = 0 end
for item = 0, size - 1 do pack(best, item * 37 % 401 + 20, item * 91 % 997) end
print(best[10001])
