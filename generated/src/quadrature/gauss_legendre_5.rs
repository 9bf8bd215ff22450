// derivant expand 'gauss_legendre(5)' --name GaussLegendre5
