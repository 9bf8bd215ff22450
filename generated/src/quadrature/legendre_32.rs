// derivant expand 'legendre(n = 32)' --name Legendre
