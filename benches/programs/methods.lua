local function constant_at(self) return self.value end
local function variable_at(_, x) return x end
local function sum_at(self, x) return self.left:at(x) + self.right:at(x) end

local function distance_at(self, x)
  local difference = self.left:at(x) - self.right:at(x)
  if difference < 0 then return -difference end
  return difference
end

local function constant(value) return { at = constant_at, value = value } end

local function formula(depth)
  if depth == 0 then return { at = variable_at } end
  if depth == 1 then return constant(7) end
  local sum = { at = sum_at, left = formula(depth - 1), right = constant(depth) }
  return { at = distance_at, left = sum, right = formula(depth - 2) }
end

local size = 100
local tree, total = formula(10), 0
for x = 0, size - 1 do total = total + tree:at(x) end
print(total)
