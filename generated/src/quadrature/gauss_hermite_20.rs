// derivant expand 'gauss_hermite(20)' --name GaussHermite20
