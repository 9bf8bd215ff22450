// derivant expand 'gauss_laguerre(20)' --name GaussLaguerre20
