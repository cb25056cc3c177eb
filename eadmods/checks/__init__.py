"""Rules for METS, EAD and deliveries. They return notices; they neither print nor raise."""
