from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from properdt.lazy import cached_property


def test_threads_do_not_wait_for_each_other_and_a_value_is_kept():
    both_inside, computed = Barrier(2), []

    class Slow:
        @cached_property
        def value(self):
            computed.append(both_inside.wait(timeout=60))
            return 7

    instances = Slow(), Slow()
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(lambda each: each.value, instances)) == [7, 7]
    assert (instances[0].value, len(computed)) == (7, 2)
