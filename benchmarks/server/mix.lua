-- Has wrk go round the paths in a file, with a pause in milliseconds, and count the statuses.
local paths, threads, turn, pause = {}, {}, 0, 0
ok, busy, other = 0, 0, 0

function setup(thread)
  table.insert(threads, thread)
end

function init(arguments)
  for path in io.lines(arguments[1]) do
    table.insert(paths, path)
  end
  pause = tonumber(arguments[2])
end

function delay()
  return math.random(0, 2 * pause)
end

function request()
  turn = turn % #paths + 1
  return wrk.format("GET", paths[turn])
end

function response(status)
  if status == 200 then
    ok = ok + 1
  elseif status == 503 then
    busy = busy + 1
  else
    other = other + 1
  end
end

function done(summary, latency)
  local errors, thread = summary.errors, threads[1]
  local lost = errors.connect + errors.read + errors.write + errors.timeout
  print(string.format("counted %d %d %d %d %d",
    thread:get("ok"), thread:get("busy"), thread:get("other") + lost, summary.duration, latency:percentile(99)))
end
