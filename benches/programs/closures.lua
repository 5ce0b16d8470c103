local function adder(n)
  return function(x) return x + n end
end

local function compose(f, g)
  return function(x) return g(f(x)) end
end

local function apply(f, times, x)
  for _ = 1, times do x = f(x) end
  return x
end

local function shrink(x) return x - x // 8 end

local size = 1000
local value = 0
for i = 0, size - 1 do
  value = apply(compose(adder(i), shrink), 10, value)
end
print(value)
