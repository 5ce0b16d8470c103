local function multiply(a, b)
  return {
    { (a[1][1] * b[1][1] + a[1][2] * b[2][1]) % 10007, (a[1][1] * b[1][2] + a[1][2] * b[2][2]) % 10007 },
    { (a[2][1] * b[1][1] + a[2][2] * b[2][1]) % 10007, (a[2][1] * b[1][2] + a[2][2] * b[2][2]) % 10007 },
  }
end

local size = 1000
local product = { { 1, 0 }, { 0, 1 } }
for i = 0, size - 1 do product = multiply(product, { { i % 100, 1 }, { 1, 0 } }) end
print(product[1][1])
