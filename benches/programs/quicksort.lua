local function sort(numbers, low, high)
  if low >= high then return end
  local sum = low + high
  local pivot = numbers[sum // 2]
  local left, right = low, high
  while left <= right do
    while numbers[left] < pivot do left = left + 1 end
    while numbers[right] > pivot do right = right - 1 end
    if left <= right then
      numbers[left], numbers[right] = numbers[right], numbers[left]
      left, right = left + 1, right - 1
    end
  end
  sort(numbers, low, right)
  sort(numbers, left, high)
end

local size = 1000
local numbers, seed = {}, 1
for i = 1, size do
  seed = (seed * 1021 + 7) % 2000003
  numbers[i] = seed
end
sort(numbers, 1, size)
print(numbers[1 + size // 3])
print(numbers[1 + size // 2])
