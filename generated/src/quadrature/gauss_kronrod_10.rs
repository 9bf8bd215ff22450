// derivant expand 'gauss_kronrod(10)' --name GaussKronrod21
