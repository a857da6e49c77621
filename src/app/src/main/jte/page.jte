@import gg.jte.Content
@param String title
@param String stamp
@param boolean reloads = false
@param Content body
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
@if(reloads)
<%-- A page left open on a wall must not go on saying that its data are fresh. --%>
<meta http-equiv="refresh" content="900">
@endif
<link rel="icon" href="data:,">
<title>@if(!stamp.isEmpty())${stamp}: @endif${title}</title>
<style>
body{margin:0;font:16px/1.45 system-ui,"Liberation Sans",sans-serif;color:#1c2733;background:#fff}
main{max-width:1000px;margin:0 auto;padding:20px 20px 60px}
h1{font-size:28px;margin:8px 0 2px;overflow-wrap:anywhere}
h2{font-size:22px;margin:36px 0 10px;padding-top:14px;border-top:1px solid #d5dce3;overflow-wrap:anywhere}
h3{font-size:17px;margin:22px 0 2px}
h2 small,.muted,figcaption p{color:#5b6875;font-weight:400}
a{color:#14568c}
code,pre,.code{font-family:ui-monospace,"Liberation Mono",monospace;font-size:14px}
pre{background:#f4f6f8;padding:12px;overflow:auto}
.banner{position:sticky;top:0;z-index:1;background:#a3145b;color:#fff;text-align:center;font-weight:700;padding:5px;print-color-adjust:exact}
.caution{background:#fdf1e0;border-left:4px solid #e59a3c;padding:8px 12px;margin:10px 0;overflow-wrap:anywhere}
.diagnosis{background:#fbe9e7;border-left:4px solid #b2182b;padding:8px 12px;margin:10px 0}.diagnosis b{text-transform:uppercase;font-size:13px;color:#b2182b;margin-right:6px}
.maps{display:flex;flex-wrap:wrap;gap:0 24px}.maps>figure{flex:1 1 400px;max-width:488px}
.cards{display:flex;flex-wrap:wrap;gap:12px;margin:12px 0}
.card{flex:1 1 200px;border:1px solid #d5dce3;border-radius:8px;padding:12px 16px;color:inherit;text-decoration:none}
.card b{display:block;font-size:28px;color:#14568c;white-space:nowrap}
.card span{font-size:14px}
.stamp{color:#a3145b;font-weight:700;font-size:12px;letter-spacing:.05em}
figure{margin:0 0 8px;break-inside:avoid}figcaption p{margin:0 0 6px;font-size:14px}
svg{display:block;width:100%;height:auto}.chip>svg{max-width:620px}
table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums;margin:8px 0}
th,td{text-align:left;vertical-align:top;padding:4px 22px 4px 0;border-bottom:1px solid #e3e8ed}
.number{white-space:nowrap}
summary{cursor:pointer;padding:5px 0}details.site>summary{font-weight:600;font-size:17px}
.beside{display:flex;flex-wrap:wrap;gap:0 24px;align-items:flex-start}.beside>figure{flex:1 1 480px;max-width:640px}
</style>
</head>
<body>
@if(!stamp.isEmpty())
<div class="banner">${stamp}: these figures do not come from a real device</div>
@endif
<main>
${body}
</main>
</body>
</html>
