"""Does a certificate prove its bound? Nothing here is used to find one."""
