"""The primal-dual method, after Williamson's thesis. Start reading at `algorithm/growth.py`."""
