// derivant expand 'chebyshev_t(n = 32)' --name ChebyshevT
