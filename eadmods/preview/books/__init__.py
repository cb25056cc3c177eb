"""Library records, shown as the specification of Digitization Lifecycle (DLC) has it."""
