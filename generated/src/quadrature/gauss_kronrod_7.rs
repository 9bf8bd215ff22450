// derivant expand 'gauss_kronrod(7)' --name GaussKronrod15
