"""JupyterHub's settings for a school. docs/hub.md says where this file goes."""

c = get_config()  # noqa: F821

# Only this computer can reach the hub until you give it HTTPS, or a web server in front of it.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
# These two are for the hub's own parts, and stay as they are.
c.JupyterHub.hub_ip = "127.0.0.1"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:8001"

# Accounts of this computer may sign in, if they are in this group.
c.PAMAuthenticator.allowed_groups = {"nini"}

# A whole class signs in within one minute, and each server takes seconds of a core to start.
c.Spawner.start_timeout = 300
c.Spawner.http_timeout = 300
c.Spawner.default_url = "/lab"
