// derivant expand 'gauss_legendre(20)' --name GaussLegendre20
