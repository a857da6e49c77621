name: quantinuum
backend:
  provider: quantinuum
  device: H2-1E
