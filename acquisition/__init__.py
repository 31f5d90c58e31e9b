"""What we do with a title: route, check, review, dispatch and report."""
