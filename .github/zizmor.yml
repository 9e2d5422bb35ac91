rules:
  unpinned-uses:
    config:
      # GitHub's own actions follow their major version, so that a teacher's copy of the starter's
      # workflow gets their fixes. Any other must be named by its commit.
      policies:
        actions/*: ref-pin
