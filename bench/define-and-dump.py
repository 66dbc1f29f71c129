"""Times libvirt on a JSON list of guests from standard input; prints microseconds for one.

With LIBVIRT_DEFAULT_URI it asks that daemon, and otherwise the test driver. Guests that it refuses are left out.
"""
import json
import os
import statistics
import sys
import tempfile
import time

import libvirt

libvirt.registerErrorHandler(lambda *_: None, None)
guests = json.load(sys.stdin)
with tempfile.NamedTemporaryFile("w") as host:
    print("<node/>", file=host, flush=True)
    connection = libvirt.open(os.environ.get("LIBVIRT_DEFAULT_URI", "test://" + host.name))
rounds = []
for _ in range(3):
    times = []
    for guest in guests:
        start = time.perf_counter()
        try:
            domain = connection.defineXML(guest)
        except libvirt.libvirtError:
            continue
        domain.XMLDesc(libvirt.VIR_DOMAIN_XML_SECURE | libvirt.VIR_DOMAIN_XML_INACTIVE)
        times.append(time.perf_counter() - start)
        domain.undefineFlags(libvirt.VIR_DOMAIN_UNDEFINE_KEEP_NVRAM if "LIBVIRT_DEFAULT_URI" in os.environ else 0)
    rounds.append(statistics.mean(times) * 1e6)
print(statistics.median(rounds))
