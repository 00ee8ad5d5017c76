# Plays one end of one loopback connection, for at most 20 s.   scripted_peer.py listen|connect PORT|PATH STEPS
# It prints the port that it listens on, and at the end what it counted.
import json
import signal
import socket
import struct
import sys
import time

signal.alarm(20)
role, place, steps = sys.argv[1:]
is_tcp = place.isdigit()
address = ("127.0.0.1", int(place)) if is_tcp else place
peer = socket.socket(socket.AF_INET if is_tcp else socket.AF_UNIX)
if role == "listen":
    peer.bind(address)
    peer.listen()
    print(peer.getsockname()[1] if is_tcp else 0, flush=True)
    peer = peer.accept()[0]
else:
    peer.connect(address)

seen = {"text": "", "received": 0, "offered": 0}


def receive():
    piece = peer.recv(1 << 16)
    seen["received"] += len(piece)
    seen["text"] += piece[: max(0, 4096 - len(seen["text"]))].decode("latin1")
    return piece


for step in json.loads(steps):
    [(action, value)] = step.items()
    if action == "send":
        peer.sendall(value.encode("latin1") if isinstance(value, str) else bytes(value))
    elif action == "offer":
        peer.settimeout(0.15)
        try:
            while seen["offered"] < value:
                seen["offered"] += peer.send(bytes(1 << 17))
                # Old Bun heeds a pause only once it has caught up with its peer.
                time.sleep(0.0005)
        except socket.timeout:
            peer.settimeout(None)
    elif action == "expect":
        while value not in seen["text"] and receive():
            pass
    elif action == "sleep":
        time.sleep(value / 1000)
    elif value == "half-close":
        peer.shutdown(socket.SHUT_WR)
    elif value == "read all":
        while receive():
            pass
    elif value == "reset":
        peer.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    else:
        raise ValueError(step)
peer.close()
print(json.dumps(seen))
