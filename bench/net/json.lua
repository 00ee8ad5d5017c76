-- Arguments: the body, and then the name and the value of each header.
init = function(args)
  wrk.method = "POST"
  wrk.body = args[1]
  for i = 2, #args, 2 do wrk.headers[args[i]] = args[i + 1] end
end
