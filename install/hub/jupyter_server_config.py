"""The settings of each user's JupyterLab on a school's hub. docs/hub.md says where this file goes."""

import os

from jupyter_core.paths import jupyter_runtime_dir

c = get_config()  # noqa: F821

c.MappingKernelManager.default_kernel_name = "nini"

# Anyone on the computer may listen to the output on a kernel's ports. Sockets that are files in
# the user's own folder are private, but their paths can be only about 100 bytes long.
SOCKET_NAME = "/kernel-00000000-0000-0000-0000-000000000000-ipc-5"
if len(os.fsencode(jupyter_runtime_dir() + SOCKET_NAME)) <= 107:
    c.KernelManager.transport = "ipc"

# Pupils close the lid and leave. Notebooks are saved as they go, so this frees memory and no more.
c.MappingKernelManager.cull_idle_timeout = 2 * 60 * 60
c.MappingKernelManager.cull_connected = True
c.ServerApp.shutdown_no_activity_timeout = 60 * 60

# No offers to install extensions, and no news.
c.LabApp.extension_manager = "readonly"
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
