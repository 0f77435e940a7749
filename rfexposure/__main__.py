from rfexposure.cli import main

raise SystemExit(main())
