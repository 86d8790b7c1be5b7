import threading
import warnings

from equicolor.planning.notices import heard_by


def test_each_thread_hears_its_own_notices_and_the_hook_is_put_back():
    usual, both, heard = warnings.showwarning, threading.Barrier(2), {"a": [], "b": []}

    def work(name):
        with heard_by(lambda warning: heard[name].append(str(warning))):
            for _ in range(2):
                both.wait()
                warnings.warn(name, stacklevel=1)

    threads = [threading.Thread(target=work, args=[name]) for name in heard]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert heard == {"a": ["a", "a"], "b": ["b", "b"]}
    assert warnings.showwarning is usual
