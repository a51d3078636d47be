"""Start a Dask scheduler, a worker or the command, in a process that can reach nothing but 127.0.0.1.

Dask looks for a route to an outside address wherever a host is left unsaid. Here that is an error instead.

    python -m tests.runs.loopback scheduler | worker ADDRESS | rigidez ARGUMENT...
"""

import asyncio
import multiprocessing
import sys

HOST = "127.0.0.1"
SERVER = {"host": HOST, "port": 0, "protocol": "tcp", "dashboard": False, "dashboard_address": f"{HOST}:0"}


def guard(event, arguments):
    if event in ("socket.connect", "socket.bind", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event == "socket.getaddrinfo":
        host = arguments[0]
    else:
        return
    if host != HOST:
        raise RuntimeError(f"{event} to {host!r}")


async def serve(role, *arguments):
    from distributed import Scheduler, Worker

    # As under Dask's nanny, where a worker is a daemon process.
    multiprocessing.current_process().daemon = True
    node = Scheduler(**SERVER) if role == "scheduler" else Worker(*arguments, nthreads=1, memory_limit=0, **SERVER)
    async with node:
        print(node.address, flush=True)
        await node.finished()


if __name__ == "__main__":
    sys.addaudithook(guard)
    if sys.argv[1] == "rigidez":
        from rigidez.cli import main

        del sys.argv[1]
        main()
    else:
        asyncio.run(serve(*sys.argv[1:]))
