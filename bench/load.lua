-- For wrk: posts the guest given as the first argument. Each '@@' in it becomes a word that was never sent before.
local guest, fixed
local count = 0

function init(arguments)
  guest = arguments[1]
  count = os.time() % 100000 * 10000000
  wrk.headers["Content-Type"] = "application/xml"
  if not guest:find("@@") then fixed = wrk.format("POST", nil, nil, guest) end
end

function request()
  if fixed then return fixed end
  count = count + 1
  return wrk.format("POST", nil, nil, (guest:gsub("@@", string.format("n%d", count))))
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"requests":%d,"seconds":%f,"p99":%f,"failed":%d}', summary.requests, summary.duration / 1e6,
    latency:percentile(99) / 1000, errors.status + errors.timeout + errors.read + errors.write + errors.connect))
end
