local function inside(re, im)
  local x, y = 0.0, 0.0
  for _ = 1, 200 do
    x, y = x * x - y * y + re, 2.0 * x * y + im
    if x * x + y * y > 4.0 then return false end
  end
  return true
end

local size = 50
local count = 0
for row = 0, size - 1 do
  for column = 0, size - 1 do
    if inside(2.0 * column / size - 1.5, 2.0 * row / size - 1.0) then count = count + 1 end
  end
end
print(count)
