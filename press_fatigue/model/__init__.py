"""What a press, a shaft and a job log are. Units are mm, N, MPa, kg, hours and degrees."""
