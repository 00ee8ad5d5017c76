"""A TLS peer on OpenSSL, outside of every JavaScript runtime. Each line of input is a command, and gets one answer."""
import contextlib, json, os, select, socket, ssl, sys, tempfile, threading, warnings

warnings.simplefilter("ignore", DeprecationWarning)
counts, sessions = {}, {}


def context(side, version, cert=None, key=None):
    made = ssl.SSLContext(side)
    made.check_hostname = False
    made.verify_mode = ssl.CERT_NONE
    made.set_ciphers("DEFAULT:@SECLEVEL=0")
    made.minimum_version = made.maximum_version = ssl.TLSVersion[version.replace(".", "_")]
    if cert:
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "own.pem")
            with open(path, "w") as file:
                file.write(cert + key)
            made.load_cert_chain(path)
    return made


def listen(handle):
    listener = socket.create_server(("127.0.0.1", 0))

    def accept():
        while True:
            plain = listener.accept()[0]
            plain.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            threading.Thread(target=handle, args=(plain,), daemon=True).start()

    threading.Thread(target=accept, daemon=True).start()
    return listener.getsockname()[1]


def tunnel(client):
    """Answers a CONNECT with a tunnel to that port of the loopback address."""
    port = int(client.recv(65536).split()[1].split(b":")[1])
    with client, socket.create_connection(("127.0.0.1", port)) as origin, contextlib.suppress(OSError):
        client.sendall(b"HTTP/1.1 200 OK\r\n\r\n")
        while piece := (source := select.select([client, origin], [], [])[0][0]).recv(65536):
            (origin if source is client else client).sendall(piece)


def answer(plain, own, count, ending):
    count["connections"] += 1
    with contextlib.suppress(OSError), own.wrap_socket(plain, server_side=True) as secured:
        if secured.recv(65536):
            count["requests"] += 1
            secured.sendall(b"HTTP/1.1 200 OK\r\nConnection: close\r\n\r\nwhole")
            if ending == "close_notify":
                secured.unwrap()


def serve(version, cert, key, ending="close_notify"):
    """Gives the port of a new server, once that has answered a client that checks nothing."""
    own, count = context(ssl.PROTOCOL_TLS_SERVER, version, cert, key), {"connections": -1, "requests": -1}
    own.sni_callback = lambda _, name, __: count.update(serverName=name)
    port = listen(lambda plain: answer(plain, own, count, ending))
    counts[port] = count
    assert visit(port, version)["status"] == "200"
    return port


def visit(port, version, cert=None, key=None, session=None):
    """Sends a request, and gives the status, if any. Visits with the same `session` resume the first one's."""
    own, earlier = sessions.get(session) or (context(ssl.PROTOCOL_TLS_CLIENT, version, cert, key), None)
    with socket.create_connection(("127.0.0.1", port), timeout=20) as plain:
        plain.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        try:
            with own.wrap_socket(plain, session=earlier) as secured:
                secured.sendall(b"GET / HTTP/1.1\r\nHost: a\r\n\r\n")
                status = secured.recv(65536)[9:12].decode()
                if session and not earlier:
                    sessions[session] = own, secured.session
                return {"status": status, "isResumed": secured.session_reused}
        except (ssl.SSLError, ConnectionError):
            return {"status": "", "isResumed": False}


COMMANDS = {"serve": serve, "visit": visit, "count": lambda port: counts[port], "proxy": lambda: listen(tunnel)}

for line in sys.stdin:
    name, arguments = json.loads(line)
    print(json.dumps(COMMANDS[name](**arguments)), flush=True)
