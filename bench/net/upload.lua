wrk.method = "POST"
wrk.body = string.rep("7", 1048576)
