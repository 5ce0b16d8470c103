local function advance(particle)
  local bounces = 0
  while particle do
    particle.speed = particle.speed - 0.01
    particle.height = particle.height + particle.speed
    if particle.height < 0.0 then
      particle.height = -particle.height
      particle.speed = particle.speed * -0.9
      bounces = bounces + 1
    end
    particle = particle.next
  end
  return bounces
end

local size = 100
local first, bounces = false, 0
for i = 0, 999 do first = { height = i + 0.5, speed = 0.0, next = first } end
for _ = 1, size do bounces = bounces + advance(first) end
print(bounces)
