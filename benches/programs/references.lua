-- A table of one element stands for a reference.

local function random(seed)
  seed[1] = (seed[1] * 75 + 74) % 65537
  return seed[1]
end

local function smaller(a, b) return a[1] < b[1] and a or b end

local function add(total, amount) total[1] = (total[1] + amount) % 1000003 end

local size = 1000
local seed, left, right = { 1 }, { 0 }, { 0 }
for _ = 1, size do
  add(smaller(left, right), random(seed))
  add(left, 1)
  add(right, 2)
end
print(left[1])
print(right[1])
