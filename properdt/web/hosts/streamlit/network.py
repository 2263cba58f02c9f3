"""This computer's addresses on the networks that it has joined."""

import socket
from ipaddress import IPv4Address

import psutil


def network_addresses() -> list[tuple[str, str]]:
    """List each interface with its address, as the system does. A classroom may have no name server or route out."""
    working = {interface for interface, state in psutil.net_if_stats().items() if state.isup}
    return [
        (interface, entry.address)
        for interface, entries in psutil.net_if_addrs().items()
        for entry in entries
        if interface in working and entry.family == socket.AF_INET and not IPv4Address(entry.address).is_loopback
    ]
