"""Rules for METS, EAD and deliveries. They return findings; they neither print nor raise."""
