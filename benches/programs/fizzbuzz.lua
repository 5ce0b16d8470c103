local function word(n)
  if n % 15 == 0 then return "FizzBuzz" end
  if n % 5 == 0 then return "Buzz" end
  if n % 3 == 0 then return "Fizz" end
  return n
end

local size = 100
local write = io.write
for n = 1, size do write(word(n), "\n") end
