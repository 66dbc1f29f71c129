"""Times libvirt's test driver on a JSON list of guests from standard input; prints microseconds for one."""
import json
import statistics
import sys
import tempfile
import time

import libvirt

guests = json.load(sys.stdin)
with tempfile.NamedTemporaryFile("w") as host:
    print("<node/>", file=host, flush=True)
    connection = libvirt.open("test://" + host.name)
rounds = []
for _ in range(3):
    seconds = 0
    for guest in guests:
        start = time.perf_counter()
        domain = connection.defineXML(guest)
        domain.XMLDesc(libvirt.VIR_DOMAIN_XML_SECURE | libvirt.VIR_DOMAIN_XML_INACTIVE)
        seconds += time.perf_counter() - start
        domain.undefine()
    rounds.append(seconds * 1e6 / len(guests))
print(statistics.median(rounds))
